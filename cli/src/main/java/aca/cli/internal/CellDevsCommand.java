package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "celldevs")
final class CellDevsCommand {}
