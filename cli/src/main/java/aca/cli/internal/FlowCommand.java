package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "flow")
final class FlowCommand {}
