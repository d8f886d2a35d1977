import { defineJob } from '../job.js';
import { PRINTING } from '../request/common.js';
import { field } from '../request/field.js';
import { model } from '../request/kinds.js';
import { modelsResult } from '../results/history.js';

export const models = defineJob({
  name: 'models',
  description:
    'Lists the models. Write one as name or name:key=value,key=value, such as garch:variance=gjr,distribution=t.',
  fields: { name: field(model, '[name]', "show this model's options"), ...PRINTING },
  result: modelsResult,
  async run({ name }, session) {
    const only = name === undefined ? undefined : (await session.model(name)).name;
    const families = (await session.models()).filter(
      ({ modelName }) => only === undefined || modelName === only,
    );
    return {
      result: families.map(({ modelName, summary, options }) => ({ name: modelName, summary, options })),
      details: { families },
    };
  },
});
