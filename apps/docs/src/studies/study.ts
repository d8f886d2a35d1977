import { createEnsemble } from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import type { FitOptions, FittedModel, MarketData, Model } from '@esg/core';
import type { ReadOptions } from '@esg/io';

export const ensemble = createEnsemble(classicalModels);

/**
 * The size of a run. `quick` only shows that a study runs. `full` trains the paper's own networks, where the
 * study supports that.
 */
export type Size = 'quick' | 'usual' | 'full';

/** What a study is given to work with. */
export interface Run {
  readonly size: Size;
  readonly seed: number;
  /** Whether the full page is written. If not, work that no claim depends on is skipped. */
  readonly withTables: boolean;
  /** The first simulated day, if the user gave one. */
  readonly start: string | undefined;
  /** The epochs of the study's main network, if the user gave a number. */
  readonly epochs: number | undefined;
  /** Reads the user's file. The user's flags override the study's defaults. */
  read(defaults: ReadOptions): Promise<MarketData>;
  /** Fits with the run's seed, and keeps the fit's warnings for the page under `name`. */
  fit<Fitted extends FittedModel>(
    name: string,
    model: Model<Fitted>,
    data: MarketData,
    options?: FitOptions,
  ): Promise<Fitted>;
  warn(messages: readonly string[]): void;
  progress(message: string): void;
  /** Stores an SVG file to be written beside the page, and returns the Markdown that shows it. */
  chart(name: string, description: string, svg: string): string;
}

/** A claim of a paper. `held` is the result of applying `rule` to `figures`. */
export interface Claim {
  readonly claim: string;
  readonly rule: string;
  /** The paper's figure in the same form as ours, if the paper gives one. */
  readonly paper?: string;
  readonly figures: string;
  readonly held: boolean;
}

/** What a study or a part of it found. All text is Markdown. */
export interface Findings {
  /** The paper's data and settings, beside those of this run. */
  readonly setup: readonly (readonly [what: string, paper: string, here: string])[];
  readonly claims: readonly Claim[];
  readonly blocks: readonly string[];
}

export interface Report extends Findings {
  /** The data and the size of the run, in a few sentences for the manual. */
  readonly summary: string;
  /** The one chart that the manual shows. */
  readonly picture?: string;
}

export interface Study {
  readonly name: string;
  readonly title: string;
  /** The paper and what it did, in a sentence. */
  readonly introduction: string;
  /** The kind of file that it takes. */
  readonly takes: string;
  run(run: Run): Promise<Report>;
}
