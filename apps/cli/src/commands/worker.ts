export const examples: readonly string[] = ['esg worker --queue redis://localhost:6379'];
