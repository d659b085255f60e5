package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "models")
final class ModelsCommand {}
