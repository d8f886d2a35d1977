// The chance that the people of a plan are still alive.
import { EsgError, quote } from '../errors.js';

/** The chance of dying within a year at each whole age. Nobody outlives the table. */
export interface LifeTable {
  readonly name: string;
  readonly firstAge: number;
  readonly deathRates: readonly number[];
}

/**
 * The modal age at death and the dispersion of Gompertz's law, in years. They give a life expectancy of 18.9
 * years at 65. The US Social Security Administration's period table gives 17.5 for men and 20.1 for women.
 */
const GOMPERTZ = { mode: 86, dispersion: 10 };
const OLDEST = 120;

export function checkLives(ages: readonly number[] | undefined, tables?: readonly LifeTable[]): void {
  const refuse = (message: string): never => {
    throw new EsgError('INVALID_OPTION', message);
  };
  if (ages === undefined) {
    if (tables) refuse('A life table has no effect without an age. Add `age`.');
    return;
  }
  if (!Array.isArray(ages) || ages.length < 1 || ages.length > 2)
    refuse('A plan follows one or two people. Give one age or two, such as 65,63.');
  if (tables && tables.length !== ages.length) refuse('Give one life table for each age.');
  ages.forEach((age, person) => {
    if (!(typeof age === 'number' && age >= 0 && age < OLDEST))
      refuse(`An age is from 0 to under ${OLDEST} years; got ${quote(age)}.`);
    if (!tables) return;
    const { name, firstAge, deathRates } = tables[person];
    if (!deathRates.every((rate) => rate >= 0 && rate <= 1))
      refuse(`The life table ${quote(name)} must hold chances from 0 to 1.`);
    if (!(age >= firstAge && age < firstAge + deathRates.length))
      refuse(
        `The life table ${quote(name)} runs from age ${firstAge} to ${firstAge + deathRates.length - 1}, which leaves out ${age}. Give a table that has this age.`,
      );
  });
}

/** The chance that at least one person is alive after each of `0..steps` steps. Lives are independent. */
export function survivalOf(
  ages: readonly number[],
  tables: readonly LifeTable[] | undefined,
  steps: number,
  stepsAYear: number,
): Float64Array {
  return new Float64Array(steps + 1).map((_, step) => {
    const allDead = ages.reduce((chance, age, person) => {
      const later = age + step / stepsAYear;
      return chance * (1 - (tables ? byTable(tables[person], age, later) : byGompertz(age, later)));
    }, 1);
    return 1 - allDead;
  });
}

function byGompertz(age: number, later: number): number {
  const hazardUpTo = (years: number): number => Math.exp((years - GOMPERTZ.mode) / GOMPERTZ.dispersion);
  return Math.exp(hazardUpTo(age) - hazardUpTo(later));
}

/** The force of mortality is constant within each year of age. */
function byTable({ firstAge, deathRates }: LifeTable, age: number, later: number): number {
  let alive = 1;
  for (let whole = Math.floor(age); whole < later; whole++)
    alive *= (1 - (deathRates[whole - firstAge] ?? 1)) ** (Math.min(later, whole + 1) - Math.max(age, whole));
  return alive;
}
