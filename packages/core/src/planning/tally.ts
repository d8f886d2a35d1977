/** The weighted mean of one figure over paths. */
export class Tally {
  private count = 0;
  private mass = 0;
  private sum = 0;
  private squares = 0;

  add(value: number, weight = 1): void {
    this.count++;
    this.mass += weight;
    this.sum += weight * value;
    this.squares += weight * value * value;
  }

  get mean(): number {
    return this.sum / this.mass;
  }

  get deviation(): number {
    return Math.sqrt(Math.max(0, this.squares / this.mass - this.mean ** 2));
  }

  /** The standard error of the mean, if the paths are independent and equally likely. */
  get error(): number {
    return this.deviation / Math.sqrt(this.count);
  }
}
