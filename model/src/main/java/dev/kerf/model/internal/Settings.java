package dev.kerf.model.internal;

import dev.kerf.model.Option;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Immutable values for {@link Option}s, by name. An option that is not set has its default. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<String, String> values;

    private Settings(Map<String, String> values) {
        this.values = values;
    }

    /** Returns the option's value. It parses a text, so read it once and not in a loop. */
    public <T> T get(Option<T> option) {
        String text = values.get(option.name());
        return text == null ? option.defaultValue() : option.parse(text);
    }

    public <T> Settings with(Option<T> option, T value) {
        return withText(option, String.valueOf(value));
    }

    /** Returns these settings with one more, which must parse. */
    public Settings withText(Option<?> option, String text) {
        option.parse(text);
        Map<String, String> changed = new TreeMap<>(values);
        changed.put(option.name(), text);
        return new Settings(changed);
    }

    /** Returns what was set, by option name. */
    public Map<String, String> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
