package dev.kerf.tests;

import dev.kerf.api.SolveOptions;
import dev.kerf.model.Option;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Writes docs/options.md from the options themselves. */
class OptionsPageTest {
    private static final String INTRODUCTION = """
            # Options

            Set an option with `kerf solve --set NAME=VALUE`, or in Java with `SolveOptions.withOption(name, value)`. An
            unknown name or a value out of range is refused at once. A switch takes `true`, `false`, `on` or `off`, and a
            limit takes `inf`. `SolveOptions.available()` lists the options at run time, with those of your plug-ins.

            The options under "Search" are stable. The others name single techniques, and may change between releases.

            This page is generated from the code by `.ci/record`.""";

    private static final List<String> GROUPS =
            List.of("Search", "Presolve", "Cuts", "Heuristics", "Branching", "Propagation", "Selection");

    @Test
    void thePageListsEveryOption() throws IOException {
        List<String> page = new ArrayList<>(INTRODUCTION.lines().toList());
        Map<String, List<String>> tables = new HashMap<>();
        String group = "Search";
        for (Option<?> option : SolveOptions.defaults().available()) {
            // A plug-in's options follow its switch, whatever they are called.
            group = groupOf(option).orElse(group);
            tables.computeIfAbsent(group, key -> new ArrayList<>())
                    .add("| `" + option.name() + "` | " + shown(option.defaultValue()) + " | "
                            + option.description().replace("|", "\\|") + " |");
            group = option.name().equals("cuts.tree") ? "Search" : group;
        }
        for (String title : GROUPS.stream().filter(tables::containsKey).toList()) {
            page.addAll(List.of("", "## " + title, "", "| Option | Default | Meaning |", "|---|---|---|"));
            page.addAll(tables.get(title));
        }
        Recorded.assertCurrent("docs/options.md", page);
    }

    private static Optional<String> groupOf(Option<?> option) {
        return GROUPS.stream()
                .filter(title -> option.name().startsWith(title.toLowerCase(Locale.ROOT) + "."))
                .findFirst();
    }

    private static String shown(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue() >= 0x1p63
                    ? "inf"
                    : new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        return value.toString();
    }
}
