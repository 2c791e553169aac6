package org.hearken.devices.internal.javasound;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.hearken.devices.internal.Backend;
import org.hearken.devices.internal.Device;
import org.hearken.devices.internal.DeviceException;
import org.hearken.devices.internal.DeviceStream;
import org.hearken.devices.internal.InterleavedBlock;
import org.hearken.devices.internal.SampleFormat;
import org.hearken.devices.internal.StreamRequest;

/** The JDK's own devices: ALSA, Core Audio or DirectSound. Every line counts as a clock of its own. */
public final class JavaSoundBackend implements Backend {
    public static final String NAME = "java";

    /** The name of ALSA's default device, behind which a sound server usually stands. */
    public static final String ALSA_DEFAULT = "default";

    private static final Pattern ALSA_CARD = Pattern.compile("(.*) \\[(?:plug)?hw:\\d+,([\\d,]+)]");
    private static final int[] SAMPLE_BITS = {32, 24, 16};

    /** ALSA's converting devices claim at least this many channels, whatever is behind them. */
    private static final int CLAIMED_CHANNELS = 32;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Device> devices() {
        List<Device> devices = new ArrayList<>();
        mixers().forEach((name, mixer) -> {
            int inputs = channels(name, mixer.getTargetLineInfo(new Line.Info(TargetDataLine.class)));
            int outputs = channels(name, mixer.getSourceLineInfo(new Line.Info(SourceDataLine.class)));
            // Every platform lists its default first; Windows has one for each direction.
            boolean first = (inputs != 0 && devices.stream().allMatch(device -> device.inputs() == 0))
                    || (outputs != 0 && devices.stream().allMatch(device -> device.outputs() == 0));
            if (inputs != 0 || outputs != 0) {
                String description = mixer.getMixerInfo().getDescription().replace("Direct Audio Device: ", "");
                Device.Rates rates = new Device.Rates(48000, List.of());
                devices.add(new Device(NAME, name, description, inputs, outputs, first, rates, Device.Buffers.FREE));
            }
        });
        return devices;
    }

    /** By a name that a replug does not change. Hearken's own provider is no device to Hearken. */
    private static Map<String, Mixer> mixers() {
        Map<String, Mixer> mixers = new LinkedHashMap<>();
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            if (info.getClass().getName().startsWith("org.hearken.")) {
                continue;
            }
            try {
                Mixer mixer = AudioSystem.getMixer(info);
                String name = stableName(info.getName());
                String unique = name;
                for (int twin = 2; mixers.containsKey(unique); twin++) {
                    unique = name + " (" + twin + ")";
                }
                mixers.put(unique, mixer);
            } catch (IllegalArgumentException gone) {
                // Unplugged since it was listed.
            }
        }
        return mixers;
    }

    /** ALSA's names hold the card's number, which is whichever was free when it was plugged in. */
    static String stableName(String mixerName) {
        Matcher card = ALSA_CARD.matcher(mixerName);
        if (card.matches()) {
            return card.group(1) + "," + card.group(2);
        }
        return mixerName.endsWith(" [default]") ? ALSA_DEFAULT : mixerName;
    }

    private static int channels(String name, Line.Info[] lines) {
        int most = 0;
        for (Line.Info line : lines) {
            if (line instanceof DataLine.Info data) {
                for (AudioFormat format : data.getFormats()) {
                    most = Math.max(most, format.getChannels());
                }
            }
        }
        boolean unknown = most == 0 || (name.equals(ALSA_DEFAULT) && most >= CLAIMED_CHANNELS);
        return lines.length > 0 && unknown ? Device.ANY_CHANNELS : most;
    }

    @Override
    public DeviceStream open(StreamRequest request) throws DeviceException {
        DataLine line = openLine(request);
        int bits = line.getFormat().getSampleSizeInBits();
        return new LineStream(line, new InterleavedBlock(request, new SampleFormat(bits / 8, bits, false)));
    }

    /** Opens the line of a one-way request, with as many bits as it takes. */
    public static DataLine openLine(StreamRequest request) throws DeviceException {
        Device device = request.device();
        int channels = request.deviceChannels();
        Mixer mixer = mixers().get(device.name());
        if (mixer == null) {
            throw new DeviceException("'" + device.name() + "' is not there; plug it in or start its sound server");
        }
        for (int bits : SAMPLE_BITS) {
            AudioFormat format = new AudioFormat(request.rateHz(), bits, channels, true, false);
            int bufferBytes = request.bufferFrames() * format.getFrameSize();
            try {
                if (request.capture() != null) {
                    TargetDataLine line =
                            (TargetDataLine) mixer.getLine(new DataLine.Info(TargetDataLine.class, format));
                    line.open(format, bufferBytes);
                    return line;
                }
                SourceDataLine line = (SourceDataLine) mixer.getLine(new DataLine.Info(SourceDataLine.class, format));
                line.open(format, bufferBytes);
                return line;
            } catch (LineUnavailableException | IllegalArgumentException refused) {
                // Fewer bits may do.
            }
        }
        throw new DeviceException("'" + device.name() + "' does not open with " + channels + " channels at "
                + request.rateHz() + " Hz; close other programs that use it, or try another --rate or --channels");
    }
}
