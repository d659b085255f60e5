package aca.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "verify")
final class VerifyCommand {}
