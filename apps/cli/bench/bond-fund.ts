// Times the one-day risk of a fund's file of 3,000 bonds, each marked to its price, on the Treasury's par curve.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RandomStream } from '@esg/core';
import { sharedPath } from '@esg/dev';

const BONDS = 3000;
const COMMAND = fileURLToPath(new URL('../bin/esg.js', import.meta.url));

function fundFile(): string {
  const random = new RandomStream(1);
  const rows = Array.from({ length: BONDS }, (_, i) => {
    const years = 1 + random.below(29);
    const maturity = new Date(Date.UTC(2023 + years, random.below(12), 1 + random.below(28)));
    const coupon = (8 + random.below(40)) / 8;
    const yearly = 0.045 + random.below(200) / 1e4;
    const price = 100 + ((coupon - 100 * yearly) * (1 - (1 + yearly) ** -years)) / yearly;
    const face = 1e4 * (1 + random.below(500));
    const figures = [(face * price) / 100, face, price].map((figure) => figure.toFixed(2));
    return [`Issuer ${i}`, 'Fixed Income', ...figures, maturity.toISOString().slice(0, 10), coupon, 'USD'];
  });
  return ['Name,Asset Class,Market Value,Par Value,Price,Maturity,Coupon (%),Currency', ...rows].join('\n');
}

const folder = mkdtempSync(join(tmpdir(), 'esg-bond-fund-'));
const book = join(folder, 'fund.csv');
writeFileSync(book, fundFile());
const curve = sharedPath('data/ust-par-yields.csv');
const flags = ['--par-curve', curve, '--to', '2022-12-30', '--positions', book, ...process.argv.slice(2)];
const start = performance.now();
const { status } = spawnSync(process.execPath, [COMMAND, 'risk', ...flags], { stdio: 'inherit' });
console.log(`${BONDS} bonds: ${((performance.now() - start) / 1000).toFixed(1)} s`);
rmSync(folder, { recursive: true });
process.exitCode = status ?? 1;
