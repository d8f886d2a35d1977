export { classicalModels as models } from '@esg/classical';
