package io.lariat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lariat.cli.commands.AssessCommand;
import io.lariat.cli.commands.CvCommand;
import io.lariat.cli.commands.FitCommand;
import io.lariat.cli.commands.GlassoCommand;
import io.lariat.cli.commands.InfoCommand;
import io.lariat.cli.commands.PredictCommand;
import io.lariat.cli.commands.ShowCommand;
import io.lariat.cli.commands.TraceCommand;
import io.lariat.cli.options.PenaltyOptions;
import io.lariat.cli.terminal.Logging;
import io.lariat.cli.terminal.Program;
import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.TopicalHelp;
import io.lariat.cli.terminal.Words;
import io.lariat.matrix.NonFiniteEntryException;
import io.lariat.model.Criterion;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point: chooses a command, and turns its failures into messages and exit codes. */
@Command(
    name = "lariat",
    description = "Sparse models, each with a proof of its accuracy.",
    mixinStandardHelpOptions = true,
    versionProvider = InfoCommand.class,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      FitCommand.class,
      CvCommand.class,
      ShowCommand.class,
      PredictCommand.class,
      AssessCommand.class,
      TraceCommand.class,
      GlassoCommand.class,
      InfoCommand.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  lariat fit data/diabetes.csv --target y",
      "  lariat cv --help",
      "",
      "Exit codes: 0 done, 2 bad usage or input, 3 not converged."
    })
public final class Lariat implements Program {
  private final Terminal terminal;

  private Lariat(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  /** Runs a command, and exits with its code. */
  public static void main(String[] args) {
    VectorModule.load();
    System.setProperty("java.awt.headless", "true");
    System.setProperty("java.util.logging.config.class", Logging.class.getName());
    // System.out would swallow a failed write, such as one to a full disk.
    var out = new FileOutputStream(FileDescriptor.out);
    System.exit(
        run(new Terminal(System.in, out, System.err, Boolean.getBoolean("lariat.terminal")), args));
  }

  static int run(Terminal terminal, String... args) {
    var commands = new CommandLine(new Lariat(terminal));
    var sections = new HashMap<>(commands.getHelpSectionMap());
    sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, TopicalHelp::options);
    return commands
        .setExpandAtFiles(false)
        .setHelpSectionMap(sections)
        .registerConverter(Criterion.class, Words::criterion)
        .registerConverter(
            PenaltyOptions.Name.class, text -> Words.parse(PenaltyOptions.Name.class, text))
        .registerConverter(double.class, Words::number)
        .registerConverter(Double.class, Words::number)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8))
        .setParameterExceptionHandler((e, _) -> misused(terminal, e))
        .setExecutionStrategy(
            parsed -> {
              try {
                return new CommandLine.RunLast().execute(parsed);
              } catch (OutOfMemoryError e) {
                terminal.notice(
                    "out of memory; give Java more with LARIAT_OPTS=-Xmx<size>, or use --float32");
                return Terminal.BAD_INPUT;
              }
            })
        .setExecutionExceptionHandler((e, _, _) -> failed(terminal, e))
        .execute(args);
  }

  private static int misused(Terminal terminal, CommandLine.ParameterException e) {
    terminal.notice(String.valueOf(e.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
    terminal
        .err()
        .println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Terminal.BAD_INPUT;
  }

  private static int failed(Terminal terminal, Exception e) throws Exception {
    if (e instanceof UncheckedIOException wrapper) {
      return failed(terminal, Objects.requireNonNull(wrapper.getCause()));
    }
    terminal.notice(
        switch (e) {
          case NoSuchFileException missing -> missing.getFile() + ": no such file";
          case AccessDeniedException denied -> denied.getFile() + ": permission denied";
          case NonFiniteEntryException entry ->
              "row "
                  + (entry.row() + 1)
                  + ", feature "
                  + (entry.column() + 1)
                  + " is missing, infinite, or too large for its precision";
          case IOException _,
              IllegalArgumentException _,
              CommandLine.TypeConversionException _,
              UnsupportedOperationException _ ->
              String.valueOf(e.getMessage());
          default -> throw e;
        });
    return Terminal.BAD_INPUT;
  }
}
