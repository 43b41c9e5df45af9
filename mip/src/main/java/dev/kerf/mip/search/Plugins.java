package dev.kerf.mip.search;

import dev.kerf.mip.BuiltIns;
import dev.kerf.mip.MipOptions;
import dev.kerf.mip.OptionCatalog;
import dev.kerf.mip.branching.BestEstimateSelection;
import dev.kerf.mip.branching.ReliabilityBranching;
import dev.kerf.mip.plugin.BranchingRule;
import dev.kerf.mip.plugin.NodeSelector;
import dev.kerf.mip.plugin.Plugin;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.Propagator;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.internal.Settings;
import dev.kerf.model.internal.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The plug-ins of one search that are switched on, by kind, each with its row of statistics. The user's come first. */
final class Plugins {
    /** A plug-in in use; {@code chosen} says that the user named it. */
    record Slot<T extends Plugin>(T plugin, Statistics.Tally tally, boolean chosen) {}

    final List<Slot<PrimalHeuristic>> heuristics = new ArrayList<>();
    final List<Slot<Separator>> separators = new ArrayList<>();
    final List<Slot<Separator>> lazySeparators = new ArrayList<>();
    final List<Slot<Propagator>> propagators = new ArrayList<>();
    final List<Slot<BranchingRule>> branchingRules = new ArrayList<>();
    private final List<NodeSelector> selectors = new ArrayList<>();

    private final Settings settings;
    private final int userHeuristicCount;
    private final Statistics statistics;
    private boolean needUserColumns;

    Plugins(Solve solve) {
        settings = solve.settings;
        statistics = solve.statistics;
        addAll(solve.request.userPlugins());
        userHeuristicCount = heuristics.size();
        addAll(solve.linearization.plugins());
        needUserColumns = !(separators.isEmpty()
                && lazySeparators.isEmpty()
                && propagators.isEmpty()
                && branchingRules.isEmpty());
        addAll(solve.request.plugins());
        addAll(BuiltIns.all());
    }

    /** Returns whether a plug-in reasons about the user's columns, so that presolve and symmetry must keep off. */
    boolean needUserColumns() {
        return needUserColumns;
    }

    /** Returns whether some constraints are known only to plug-ins. */
    boolean enforceConstraints() {
        return !lazySeparators.isEmpty() || !propagators.isEmpty();
    }

    /** Returns how many of the heuristics, at the head of the list, are the user's. */
    int userHeuristicCount() {
        return userHeuristicCount;
    }

    NodeSelector selector() {
        return selectors.isEmpty() ? new BestEstimateSelection() : selectors.get(0);
    }

    private void addAll(List<Supplier<? extends Plugin>> makers) {
        for (Supplier<? extends Plugin> maker : makers) {
            add(maker.get());
        }
    }

    private void add(Plugin plugin) {
        boolean on = settings.get(OptionCatalog.switchOf(plugin));
        if (plugin instanceof PrimalHeuristic heuristic) {
            String named = settings.get(MipOptions.HEURISTICS);
            if (named.equals("default") ? on : isAmong(plugin.name(), named)) {
                heuristics.add(slot(heuristic, named.strip().equals(plugin.name())));
            }
        }
        if (plugin instanceof Separator separator && on) {
            if (separator.isLazy()) {
                lazySeparators.add(slot(separator, false));
            } else if (settings.get(MipOptions.CUTS)) {
                separators.add(slot(separator, false));
            }
        }
        if (plugin instanceof Propagator propagator && on) {
            propagators.add(slot(propagator, false));
        }
        if (plugin instanceof BranchingRule rule) {
            String named = settings.get(MipOptions.BRANCHING);
            boolean chosen = named.equals(rule.name());
            if (chosen || (on && (named.equals("default") || rule instanceof ReliabilityBranching))) {
                branchingRules.add(slot(rule, chosen));
            }
        }
        if (plugin instanceof NodeSelector selector && on) {
            selectors.add(selector);
        }
    }

    static boolean isAmong(String name, String list) {
        for (String word : list.split(",", -1)) {
            if (word.strip().equals(name)) {
                return true;
            }
        }
        return false;
    }

    private <T extends Plugin> Slot<T> slot(T plugin, boolean chosen) {
        return new Slot<>(plugin, statistics.tally(OptionCatalog.kindOf(plugin), plugin.name()), chosen);
    }
}
