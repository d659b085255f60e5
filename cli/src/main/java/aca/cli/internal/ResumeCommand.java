package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "resume")
final class ResumeCommand {}
