package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "bench")
final class BenchCommand {}
