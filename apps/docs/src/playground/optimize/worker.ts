import { readBook } from '../worker/read-book.js';
import { serve } from '../worker/serve.js';
import { allocate } from './allocate.js';
import { FIELDS } from './page.js';

serve({ fields: FIELDS, read: readBook, compute: allocate });
