import { serve } from '../serve.js';
import { describeHistory, trainCvae } from './train-cvae.js';

serve({ describe: describeHistory, compute: trainCvae });
