package org.hearken.devices.internal.asio;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.hearken.devices.internal.DeviceException;
import org.jspecify.annotations.Nullable;

/** JAsioHost, which the user supplies, reached by reflection and only ever from one control thread. */
final class JAsioHost {
    private static final String PACKAGE = "com.synthbot.jasiohost.";
    private static final String REMEDY = "ASIO needs Windows and JAsioHost (github.com/mhroth/jasiohost): name"
            + " JAsioHost.jar in HEARKEN_CLASSPATH, and put jasiohost64.dll in a folder on PATH";

    /** ASIO drivers are COM objects that belong to the thread that loaded them, and a process holds only one. */
    private static final ExecutorService CONTROL = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "hearken-asio");
        thread.setDaemon(true);
        return thread;
    });

    private final ClassLoader loader;

    JAsioHost(ClassLoader loader) {
        this.loader = loader;
    }

    /** Work that may touch the library. */
    interface Task<T> {
        T run() throws DeviceException;
    }

    /** Runs a task on the control thread and waits for it. The other methods may be called only from such a task. */
    <T> T control(Task<T> task) throws DeviceException {
        try {
            return CONTROL.submit(task::run).get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DeviceException("interrupted while waiting for the ASIO driver", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof DeviceException known) {
                throw known;
            }
            throw new DeviceException("the ASIO driver has failed (" + e.getCause() + "); reinstall it", e);
        }
    }

    List<String> driverNames() throws DeviceException {
        List<?> names = (List<?>) call(type("AsioDriver"), "getDriverNames");
        return names.stream().map(String::valueOf).toList();
    }

    /** Loads a driver. End with {@code shutdownAndUnloadDriver}. */
    Object load(String name) throws DeviceException {
        if (!driverNames().contains(name)) {
            throw new DeviceException("there is no ASIO driver '" + name + "'; install it");
        }
        return call(type("AsioDriver"), "getDriver", name);
    }

    /** An {@code AsioDriverListener}. */
    Object listener(InvocationHandler handler) throws DeviceException {
        return Proxy.newProxyInstance(loader, new Class<?>[] {type("AsioDriverListener")}, handler);
    }

    /** {@code AsioChannel.getByteBuffer}, as {@code (Object) ByteBuffer}, for the audio thread. */
    MethodHandle bufferGetter() throws DeviceException {
        try {
            return MethodHandles.publicLookup()
                    .findVirtual(type("AsioChannel"), "getByteBuffer", MethodType.methodType(ByteBuffer.class))
                    .asType(MethodType.methodType(ByteBuffer.class, Object.class));
        } catch (ReflectiveOperationException e) {
            throw unknownVersion("getByteBuffer", e);
        }
    }

    private Class<?> type(String name) throws DeviceException {
        try {
            return Class.forName(PACKAGE + name, true, loader);
        } catch (ClassNotFoundException e) {
            throw new DeviceException(REMEDY, e);
        } catch (LinkageError e) {
            throw new DeviceException("JAsioHost's native library did not load; " + REMEDY, e);
        }
    }

    static int number(Object target, String name) throws DeviceException {
        return (int) Math.round(((Number) call(target, name)).doubleValue());
    }

    /** Calls a method of an object, or a static one of a class. A method without a result gives an empty text. */
    static Object call(Object target, String name, Object... arguments) throws DeviceException {
        for (Method method : (target instanceof Class<?> type ? type : target.getClass()).getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                try {
                    Object result = method.invoke(target, arguments);
                    return result == null ? "" : result;
                } catch (InvocationTargetException e) {
                    throw new DeviceException(
                            "the ASIO driver refuses " + name + " ("
                                    + e.getTargetException().getMessage()
                                    + "); plug its device in, and close other programs that use it",
                            e);
                } catch (IllegalAccessException | IllegalArgumentException e) {
                    throw unknownVersion(name, e);
                }
            }
        }
        throw unknownVersion(name, null);
    }

    private static DeviceException unknownVersion(String method, @Nullable Exception cause) {
        String message = "this JAsioHost has no usable " + method + "; install its latest release";
        return cause == null ? new DeviceException(message) : new DeviceException(message, cause);
    }
}
