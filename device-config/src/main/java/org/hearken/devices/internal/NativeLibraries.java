package org.hearken.devices.internal;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.util.Locale;
import java.util.Map;

/** Binds native methods by JNA's direct mapping, whose calls allocate nothing. */
public final class NativeLibraries {
    private NativeLibraries() {}

    /** With the prefix {@code jack_}, the method {@code portName} becomes the function {@code jack_port_name}. */
    public static void bind(Class<?> methods, String library, String prefix) {
        FunctionMapper snakeCase = (loaded, method) ->
                prefix + method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        Native.register(methods, NativeLibrary.getInstance(library, Map.of(Library.OPTION_FUNCTION_MAPPER, snakeCase)));
    }
}
