package org.hearken.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Channels as users name them, such as {@code 2-5} or {@code 1,3,7-8}.
 *
 * @param indices counted from 0, in the order given, each once
 */
public record ChannelList(List<Integer> indices) {
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,2})(?:[-\u2013]([1-9]\\d{0,2}))?");

    /** For an option's {@code converter}. */
    public static final class Converter implements ITypeConverter<ChannelList> {
        @Override
        public ChannelList convert(String text) {
            List<Integer> indices = new ArrayList<>();
            for (String part :
                    text.strip().replaceAll("\\s*([-\u2013,;])\\s*", "$1").split("[,; ]", -1)) {
                Matcher range = RANGE.matcher(part);
                if (!range.matches()) {
                    throw new TypeConversionException(
                            "'" + text + "' is no list of channels; count from 1, as in 2-5 or 1,3,4");
                }
                int first = Integer.parseInt(range.group(1));
                int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
                if (last < first) {
                    throw new TypeConversionException("'" + part + "' runs backwards; write " + last + "-" + first);
                }
                for (int channel = first; channel <= last; channel++) {
                    if (indices.contains(channel - 1)) {
                        throw new TypeConversionException(
                                "'" + text + "' has channel " + channel + " twice; name it once");
                    }
                    indices.add(channel - 1);
                }
            }
            return new ChannelList(List.copyOf(indices));
        }
    }
}
