import { analyse, describeReading } from './analyse.js';
import { serve } from './serve.js';

serve({ describe: describeReading, compute: analyse });
