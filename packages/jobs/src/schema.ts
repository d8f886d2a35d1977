import { toJsonSchema } from '@valibot/to-json-schema';
import type * as v from 'valibot';
import { jobNamed } from './jobs.js';
import type { Fields } from './request/field.js';
import { spellingsOf } from './request/settle.js';
import type { JobName } from './run-job.js';

/** The JSON Schemas (draft 7) of a job's request and result. Each is self-contained. */
export interface JobSchemas {
  readonly request: Record<string, unknown>;
  readonly result: Record<string, unknown>;
}

/** What `esg schema COMMAND` prints. */
export function jobSchemas(command: JobName): JobSchemas {
  const { description, fields, result } = jobNamed(command);
  const converted = toJsonSchema(result);
  return {
    request: {
      $schema: converted.$schema,
      title: `The request of esg ${command}`,
      description,
      ...requestSchema(fields),
    },
    result: { $schema: converted.$schema, title: `The result of esg ${command}`, ...converted },
  };
}

function requestSchema(fields: Fields): object {
  const properties = Object.entries(fields).flatMap(([key, field]) =>
    spellingsOf(key).map((spelling) => [
      spelling,
      {
        description: spelling === key ? field.help : `The same as ${key}.`,
        default: field.default,
        ...partOf(field.schema),
      },
    ]),
  );
  const required = Object.keys(fields).filter((key) => fields[key].required);
  const respelled = required.filter((key) => spellingsOf(key).length > 1);
  const schema = {
    type: 'object',
    properties: { $schema: { type: 'string' }, ...Object.fromEntries(properties) },
    required: required.filter((key) => !respelled.includes(key)),
    ...(respelled.length > 0 && {
      allOf: respelled.map((key) => ({
        anyOf: spellingsOf(key).map((spelling) => ({ required: [spelling] })),
      })),
    }),
    additionalProperties: false,
  };
  return JSON.parse(JSON.stringify(schema));
}

function partOf(schema: v.GenericSchema): object {
  const { $schema: _, ...part } = toJsonSchema(schema);
  return part;
}
