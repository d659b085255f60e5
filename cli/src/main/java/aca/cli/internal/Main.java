package aca.cli.internal;

import aca.common.InputException;
import aca.common.RunException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point: dispatches to a command, and turns any failure into one line and a status. */
@Command(
    name = "aca",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    version = "aca 0.1.0",
    description = "Exact parallel simulation of asynchronous cellular automata.",
    subcommands = {
      RunCommand.class,
      ResumeCommand.class,
      ScanCommand.class,
      ModelsCommand.class,
      CheckCommand.class,
      DevicesCommand.class,
      VerifyCommand.class,
      BenchCommand.class,
      ParallelismCommand.class,
      FlowCommand.class,
      CellDevsCommand.class
    })
public final class Main {
  static final int BAD_INPUT = 2;
  static final int FAILURE = 1;

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  /** Runs one command line and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((e, ignored) -> report(err, e.getMessage(), BAD_INPUT))
          .setExecutionExceptionHandler((e, command, parsed) -> report(err, e))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return report(err, "out of memory; use a smaller job, or raise -Xmx in ACA_OPTS", FAILURE);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int report(PrintWriter err, Exception e) {
    if (System.getenv("ACA_DEBUG") != null) {
      e.printStackTrace(err);
    }
    if (e instanceof InputException) {
      return report(err, e.getMessage(), BAD_INPUT);
    }
    return report(
        err,
        e instanceof RunException
            ? e.getMessage()
            : "internal error: " + e + " (set ACA_DEBUG=1 for more)",
        FAILURE);
  }

  private static int report(PrintWriter err, @Nullable String message, int status) {
    err.println("aca: " + Objects.toString(message).replaceAll("\\p{Cntrl}+", " ").strip());
    return status;
  }
}
