import { covarianceOf, type Regimes } from './regimes.js';

/** The parameters as users see them. */
export function namedParameters(
  model: string,
  { emissions, transition, nu }: Regimes,
  assets: readonly string[],
): Record<string, number> {
  const [width, states] = [assets.length, emissions.length];
  const regressors = emissions[0].coefficients.length / width;
  const covariances = emissions.map((emission) => covarianceOf(emission, nu));
  const parameters: Record<string, number> = {};
  assets.forEach((asset, i) => {
    emissions.forEach(({ coefficients }, k) => {
      const prefix = `${asset}.state${k + 1}`;
      parameters[`${prefix}.${regressors > 1 ? 'intercept' : 'mu'}`] = coefficients[i * regressors];
      for (let lag = 1; lag < regressors; lag++)
        parameters[`${prefix}.ar${lag}`] = coefficients[i * regressors + lag];
      parameters[`${prefix}.sigma`] = Math.sqrt(covariances[k][i * (width + 1)]);
    });
  });
  for (let at = 0; states > 1 && at < transition.length; at++)
    parameters[`${model}.p${Math.floor(at / states) + 1}to${(at % states) + 1}`] = transition[at];
  if (nu !== null) parameters[`${model}.nu`] = nu;
  return parameters;
}
