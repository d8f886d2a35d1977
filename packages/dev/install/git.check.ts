import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../scripts/workspace.js';
import { outsideFolders, USER_ENV } from './outside.js';
import { testWorkingCommand } from './working-command.js';

const folder = outsideFolders();
const [project, node22, node24] = ['project', 'node22', 'node24'].map(folder);
const binOf = ({ path }: { path: string }): string => join(path, 'node_modules', '.bin');

describe('installed from the git URL, by npm 12', () => {
  beforeAll(async () => {
    for (const one of [project, node22, node24]) one.write('package.json', '{}');
    await node22.sh('npm install --prefer-offline node@22');
    await node24.sh('npm install --prefer-offline node@24 npm@12');
    await project.sh(
      '[[ $(npm --version) == 12.* ]] && npm install --prefer-offline --allow-git=root "git+file://$SOURCE"',
      {
        SOURCE: ROOT,
        PATH: [binOf(node24), USER_ENV.PATH].join(delimiter),
      },
    );
  });

  testWorkingCommand(project);

  test.each([
    [22, node22],
    [24, node24],
  ])('Node %d reads, fits, trains and simulates as this one does', async (major, { path }) => {
    const node = join(binOf({ path }), 'node');
    expect(await project.sh('"$NODE" --version', { NODE: node })).toMatch(`v${major}.`);
    await project.sh('(head -n 200 prices.csv | gzip; tail -n +201 prices.csv | gzip) > members.csv.gz');
    for (const words of [
      'risk members.csv.gz --horizon 5 --paths 2000',
      'risk prices.csv --model cvae:epochs=2 --paths 500',
      'compare prices.csv --model fhs --threads 2',
    ]) {
      const figure = async (program: string): Promise<number> => {
        const output = await project.sh(`"$NODE" node_modules/.bin/esg ${words} --json`, { NODE: program });
        const { risk, models } = JSON.parse(output);
        return risk?.[0].var ?? models[0].score;
      };
      expect(await figure(node), words).toBeCloseTo(await figure(process.execPath), 5);
    }
  });
});
