package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "devices")
final class DevicesCommand {}
