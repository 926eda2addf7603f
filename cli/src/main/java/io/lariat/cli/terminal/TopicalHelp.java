package io.lariat.cli.terminal;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** Lists a command's options under their {@link Topic}s. */
public final class TopicalHelp {
  private TopicalHelp() {}

  public static String options(CommandLine.Help help) {
    Map<Topic.Heading, List<CommandLine.Model.OptionSpec>> sections =
        help.commandSpec().options().stream()
            .collect(
                Collectors.groupingBy(TopicalHelp::heading, TreeMap::new, Collectors.toList()));
    var text = new StringBuilder();
    sections.forEach(
        (heading, options) ->
            text.append(help.createHeading("%n" + heading.text + ":%n"))
                .append(
                    help.optionListExcludingGroups(
                        options, help.createDefaultLayout(), null, help.parameterLabelRenderer())));
    return text.toString();
  }

  private static Topic.Heading heading(CommandLine.Model.OptionSpec option) {
    if (option.usageHelp() || option.versionHelp()) {
      return Topic.Heading.HELP;
    }
    Topic own = ((AnnotatedElement) option.userObject()).getAnnotation(Topic.class);
    Topic shared = ((Member) option.userObject()).getDeclaringClass().getAnnotation(Topic.class);
    return Objects.requireNonNullElse(own, shared).value();
  }
}
