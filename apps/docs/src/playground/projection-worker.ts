import { offerOf, projectPlan } from './project-plan.js';
import { serve } from './serve.js';

serve({ describe: offerOf, compute: projectPlan });
