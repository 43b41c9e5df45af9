package dev.kerf.mip.search;

import dev.kerf.mip.plugin.PrimalHeuristic;

/** What works on a node, at the root and in the tree alike. */
record NodeTools(
        Enforcement enforcement,
        SolutionGate gate,
        NodeEvaluation evaluation,
        HeuristicCall heuristicCall,
        HeuristicScheduler heuristics,
        SimpleRounding rounding,
        CuttingPlaneLoop cuts) {

    static NodeTools of(SearchParts parts, Plugins plugins, Reductions reductions) {
        Enforcement enforcement = new Enforcement(parts, plugins);
        SolutionGate gate = new SolutionGate(parts, reductions, enforcement);
        NodeEvaluation evaluation = new NodeEvaluation(parts, enforcement, gate);
        HeuristicCall call = new HeuristicCall(parts, gate, enforcement);
        return new NodeTools(
                enforcement,
                gate,
                evaluation,
                call,
                new HeuristicScheduler(plugins, call, parts.solve()),
                new SimpleRounding(parts, gate),
                new CuttingPlaneLoop(parts, plugins, evaluation, enforcement));
    }

    /** Runs the heuristics that are due at a fractional node, and returns how the node stands after them. */
    NodeEvaluation.Outcome runHeuristics(PrimalHeuristic.Timing timing) {
        rounding.run();
        heuristics.run(timing);
        return evaluation.isStale() ? evaluation.evaluate() : NodeEvaluation.Outcome.FRACTIONAL;
    }

    /** Keeps the root's solved LP, for reduced-cost fixing and for the heuristics. */
    void rememberRoot() {
        heuristicCall.noteRootSolution();
        evaluation.rememberRoot();
    }
}
