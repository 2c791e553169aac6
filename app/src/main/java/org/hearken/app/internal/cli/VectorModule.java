package org.hearken.app.internal.cli;

/**
 * Switches the Vector API on after the JVM has started. {@code --add-modules} does the same but prints a warning about
 * incubator modules on every run, and no flag silences that. The JDK's own way of loading a system module late gives
 * the same class loader and the same compiled code; the launcher exports it to us.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Call before any kernel is chosen. Says on standard error if the plain kernels will have to do. */
    public static void load() {
        if (isLoaded()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            System.err.println("hearken: the Vector API is off, so this will be slow; use a Java that has the module "
                    + NAME + ", with HEARKEN_OPTS=--add-modules=" + NAME);
        }
    }

    /** Whether the Vector API can be used. */
    public static boolean isLoaded() {
        try {
            Class.forName(NAME + ".FloatVector", false, VectorModule.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
