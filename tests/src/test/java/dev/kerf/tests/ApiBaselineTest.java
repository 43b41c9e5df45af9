package dev.kerf.tests;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is exported to everyone must keep working, so no change to it may pass unseen. */
class ApiBaselineTest {
    private static final Pattern UNQUALIFIED_EXPORT = Pattern.compile("exports\\s+([\\w.]+)\\s*;");

    @Test
    void theExportedApiIsAsRecorded() throws Exception {
        List<String> api = new ArrayList<>();
        for (Path module : children(Recorded.ROOT)) {
            Path sources = module.resolve("src/main/java");
            for (String exported : exportedPackages(module)) {
                for (Path file : children(sources.resolve(exported.replace('.', '/')))) {
                    String name = file.getFileName().toString();
                    if (name.endsWith(".java") && !name.equals("package-info.java")) {
                        describe(Class.forName(exported + "." + name.replace(".java", "")), api);
                    }
                }
            }
        }
        Recorded.assertCurrent("tests/api-baseline.txt", api);
    }

    private static List<String> exportedPackages(Path module) throws IOException {
        Path descriptor = module.resolve("src/main/java/module-info.java");
        if (!Files.exists(descriptor)) {
            return module.endsWith("testkit") ? List.of("dev.kerf.testkit") : List.of();
        }
        return UNQUALIFIED_EXPORT
                .matcher(Files.readString(descriptor))
                .results()
                .map(match -> match.group(1))
                .sorted()
                .toList();
    }

    private static void describe(Class<?> type, List<String> api) {
        if (!isVisible(type.getModifiers())) {
            return;
        }
        String supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .filter(name -> !name.equals("java.lang.Object"))
                .map(name -> " : " + name)
                .collect(Collectors.joining());
        // Modifiers of enums, and the text of Class.toGenericString, differ between Java releases.
        String kind = type.isEnum() ? "enum" : Modifier.toString(type.getModifiers());
        api.add(type.getName() + supertypes + " (" + kind + (type.isSealed() && !type.isEnum() ? " sealed)" : ")"));
        Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> "    " + signature(member).replace("java.lang.", ""))
                .sorted()
                .forEach(api::add);
        Arrays.stream(type.getDeclaredClasses())
                .sorted(Comparator.comparing(Class::getName))
                .forEach(nested -> describe(nested, api));
    }

    private static String signature(Member member) {
        if (member instanceof Method method) {
            return method.toGenericString();
        }
        return member instanceof Field field ? field.toGenericString() : ((Constructor<?>) member).toGenericString();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted(Comparator.comparing(Path::toString)).toList();
        }
    }
}
