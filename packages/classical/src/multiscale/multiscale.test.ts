import { conforms } from '../../test/conforms.js';

conforms(['multiscale']);
