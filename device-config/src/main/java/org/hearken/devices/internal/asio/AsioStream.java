package org.hearken.devices.internal.asio;

import static org.hearken.devices.internal.asio.JAsioHost.call;
import static org.hearken.devices.internal.asio.JAsioHost.number;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.hearken.devices.internal.AudioCallback;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.DeviceStream;
import org.hearken.devices.internal.SampleFormat;
import org.hearken.devices.internal.StreamRequest;
import org.jspecify.annotations.Nullable;

/** A loaded ASIO driver. A request for a reset or a new size shows as a failure, so that it is reloaded in full. */
final class AsioStream implements DeviceStream {
    private final JAsioHost host;
    private final Object driver;
    private final Runnable afterClose;
    private final int rateHz;
    private final int periodFrames;
    private final MethodHandle bufferGetter;
    private final Channel[] inputs;
    private final Channel[] outputs;

    // The driver's threads.
    private final float[][] input;
    private final float[][] output;
    private final AtomicLong xruns = new AtomicLong();
    private volatile AudioCallback callback = (in, out, frames) -> {};
    private volatile int latencyFrames;
    private volatile @Nullable String failure;

    /** On the control thread. */
    AsioStream(JAsioHost host, Object driver, StreamRequest request, Runnable afterClose) throws DeviceException {
        this.host = host;
        this.driver = driver;
        this.afterClose = afterClose;
        rateHz = request.rateHz();
        if (number(driver, "getSampleRate") != rateHz) {
            call(driver, "setSampleRate", (double) rateHz);
        }
        periodFrames = number(driver, "getBufferPreferredSize");
        bufferGetter = host.bufferGetter();
        input = new float[request.inputs()][AudioCallback.MAX_FRAMES];
        output = new float[request.outputs()][AudioCallback.MAX_FRAMES];
        inputs = new Channel[input.length];
        outputs = new Channel[output.length];
        Set<Object> active = new HashSet<>();
        StreamRequest.Capture capture = request.capture();
        for (int c = 0; capture != null && c < inputs.length; c++) {
            inputs[c] = channel("getChannelInput", capture.picked().get(c), active);
        }
        for (int c = 0; c < outputs.length; c++) {
            outputs[c] = channel("getChannelOutput", c, active);
        }
        call(driver, "addAsioDriverListener", host.listener(this::notified));
        call(driver, "createBuffers", active);
        setLatencies(number(driver, "getLatencyInput"), number(driver, "getLatencyOutput"));
    }

    private Channel channel(String getter, int index, Set<Object> active) throws DeviceException {
        Object channel = call(driver, getter, index);
        active.add(channel);
        return new Channel(
                channel, AsioSampleTypes.format(call(channel, "getSampleType").toString()));
    }

    private void setLatencies(int inputFrames, int outputFrames) {
        int captured = outputs.length == 0 ? Math.max(0, inputFrames - periodFrames) : inputFrames;
        latencyFrames = (inputs.length == 0 ? 0 : captured) + (outputs.length == 0 ? 0 : outputFrames);
    }

    /** Every method of the listener. JAsioHost's native side never checks for an exception, so none may leave. */
    private @Nullable Object notified(Object listener, Method method, Object[] arguments) {
        try {
            switch (method.getName()) {
                case "bufferSwitch" -> exchange();
                case "resyncRequest" -> xruns.incrementAndGet();
                // In samples, though JAsioHost's Javadoc says milliseconds.
                case "latenciesChanged" -> setLatencies((Integer) arguments[0], (Integer) arguments[1]);
                case "resetRequest" -> failure = "its driver asks for a reset";
                case "bufferSizeChanged" -> failure = "its buffer size has changed";
                case "sampleRateDidChange" -> {
                    if (Math.round((Double) arguments[0]) != rateHz) {
                        failure = "its sample rate has changed";
                    }
                }
                default -> {
                    return asObject(listener, method, arguments);
                }
            }
        } catch (Throwable e) {
            failure = e.toString();
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality")
    private @Nullable Object asObject(Object listener, Method method, Object[] arguments) {
        return switch (method.getName()) {
            case "equals" -> listener == arguments[0];
            case "hashCode" -> System.identityHashCode(listener);
            case "toString" -> "Hearken";
            default -> null;
        };
    }

    /** The set of channels that the driver passes has no order, so the channels are the ones kept from the start. */
    private void exchange() throws Throwable {
        for (int done = 0; done < periodFrames; done += AudioCallback.MAX_FRAMES) {
            int frames = Math.min(periodFrames - done, AudioCallback.MAX_FRAMES);
            for (int c = 0; c < inputs.length; c++) {
                SampleFormat format = inputs[c].format();
                format.decode(buffer(inputs[c]), done * format.bytes(), format.bytes(), input[c], frames);
            }
            callback.process(input, output, frames);
            for (int c = 0; c < outputs.length; c++) {
                SampleFormat format = outputs[c].format();
                format.encode(output[c], frames, buffer(outputs[c]), done * format.bytes(), format.bytes());
            }
        }
    }

    private ByteBuffer buffer(Channel channel) throws Throwable {
        return (ByteBuffer) bufferGetter.invokeExact(channel.handle());
    }

    @Override
    public void start(AudioCallback audio) throws DeviceException {
        callback = audio;
        host.control(() -> call(driver, "start"));
    }

    @Override
    public Timing timing() {
        return new Timing(periodFrames, latencyFrames, 0);
    }

    @Override
    public @Nullable String failure() {
        return failure;
    }

    @Override
    public long xruns() {
        return xruns.get();
    }

    @Override
    public void close() {
        try {
            host.control(() -> call(driver, "shutdownAndUnloadDriver"));
        } catch (DeviceException e) {
            failure = e.getMessage();
        }
        afterClose.run();
    }

    private record Channel(Object handle, SampleFormat format) {}
}
