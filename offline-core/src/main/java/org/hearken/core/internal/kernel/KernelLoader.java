package org.hearken.core.internal.kernel;

/** Chooses the vector kernels where the JVM was started with their module and the processor suits them. */
final class KernelLoader {
    private KernelLoader() {}

    static Kernels load() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new PlainKernels();
        }
        try {
            return Class.forName(KernelLoader.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unsuitable) {
            return new PlainKernels();
        }
    }
}
