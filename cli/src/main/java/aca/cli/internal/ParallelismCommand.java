package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "parallelism")
final class ParallelismCommand {}
