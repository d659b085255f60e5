package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "scan")
final class ScanCommand {}
