// A process that uses no framework.
process.exitCode = 0;
