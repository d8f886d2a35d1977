// The `prepublishOnly` script of every package, which stops a direct publish. It does not stop `pnpm
// release`, because publishing a tarball runs no scripts.
console.error('Publishing from a package folder would use the default registry. Use "pnpm release" instead.');
process.exitCode = 1;
