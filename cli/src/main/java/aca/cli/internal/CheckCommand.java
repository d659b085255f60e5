package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "check")
final class CheckCommand {}
