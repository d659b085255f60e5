package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "run")
final class RunCommand {}
