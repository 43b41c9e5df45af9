package dev.kerf.mip.plugin;

import dev.kerf.model.Option;
import java.util.List;

/** What all plug-ins have in common. The solver gives each an off switch and a row of statistics under its name. */
public interface Plugin {
    /** {@return a short name in lower case with hyphens, unique among plug-ins of its kind} */
    String name();

    /** {@return the options that it reads, so that they can be listed and set} */
    default List<Option<?>> options() {
        return List.of();
    }

    /** {@return whether it runs without being switched on or named} */
    default boolean onByDefault() {
        return true;
    }
}
