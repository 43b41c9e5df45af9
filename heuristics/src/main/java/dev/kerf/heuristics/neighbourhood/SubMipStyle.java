package dev.kerf.heuristics.neighbourhood;

import dev.kerf.mip.plugin.SubproblemLimits;

/**
 * Chooses how sub-MIPs are solved. Cuts and strong branching close some neighbourhoods at the root and only use up the
 * budget of others, and which it is depends on the model. So both ways are tried, and the one that has more often
 * improved or exhausted its neighbourhood is used three times in four.
 */
final class SubMipStyle {
    private static final double FADING = 0.85;
    private static final int EXPLORATION_PERIOD = 4;

    private double thoroughMerit = 0.5;
    private double plainMerit = 0.5;
    private boolean plain;
    private int calls;

    /** Returns the limits with the options of the style that is next. */
    SubproblemLimits next(SubproblemLimits limits) {
        plain = (plainMerit > thoroughMerit) != (++calls % EXPLORATION_PERIOD == 0);
        return plain ? limits.withOption("cuts", "off").withOption("branching.reliability.threshold", "0") : limits;
    }

    /** Records how the last sub-MIP ended. */
    void update(boolean exhausted, boolean improved) {
        double merit = improved ? 1 : exhausted ? 0.6 : 0;
        if (plain) {
            plainMerit = FADING * plainMerit + (1 - FADING) * merit;
        } else {
            thoroughMerit = FADING * thoroughMerit + (1 - FADING) * merit;
        }
    }
}
