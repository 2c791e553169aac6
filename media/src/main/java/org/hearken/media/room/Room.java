package org.hearken.media.room;

import java.util.ArrayList;
import java.util.List;
import org.hearken.media.signal.Resampling;

/**
 * A rectangular room with a corner at the origin, simulated by the image method (Allen and Berkley, 1979).
 *
 * @param reverberationSeconds the time that sound takes to decay by 60 dB, up to 2; 0 means no reflections
 */
public record Room(double widthM, double depthM, double heightM, double reverberationSeconds) {
    public static final double SPEED_OF_SOUND = 343;

    /** Every response starts this many frames before the sound is made, to hold the ringing of fractional delays. */
    public static final int LEAD_FRAMES = Resampling.REACH;

    /** Arrivals are laid on a grid this much finer than the samples, so that each costs two additions. */
    private static final int OVERSAMPLING = 32;

    private static final int DIRECTIONS = 24;

    public Room {
        if (!(Math.min(widthM, Math.min(depthM, heightM)) >= 1
                && reverberationSeconds >= 0
                && reverberationSeconds <= 2)) {
            throw new IllegalArgumentException("a room has sides of 1 m or more and reverberates for 0 to 2 s, not "
                    + widthM + " by " + depthM + " by " + heightM + " m and " + reverberationSeconds + " s");
        }
    }

    /** Returns [microphone][tap]. The direct sound of a source 1 m away has a gain of 1. */
    public float[][] responses(Point source, List<Point> microphones, int sampleRateHz) {
        microphones.forEach(microphone -> requireApartInside(source, microphone));
        Paths all = new Paths(reflection(), 0, reachM(), OVERSAMPLING);
        return microphones.stream()
                .map(microphone -> response(source, microphone, all, sampleRateHz))
                .toArray(float[][]::new);
    }

    /** The longest path that is still heard. */
    double reachM() {
        return SPEED_OF_SOUND * reverberationSeconds + new Point(0, 0, 0).distanceTo(farCorner());
    }

    float[] response(Point source, Point microphone, Paths paths, int sampleRateHz) {
        int oversampling = paths.oversampling;
        double stepsPerMetre = (double) oversampling * sampleRateHz / SPEED_OF_SOUND;
        float[] fine = new float[(int) (paths.reachM * stepsPerMetre) + 2 * LEAD_FRAMES * oversampling];
        Image[] across = images(source.x(), microphone.x(), widthM, paths);
        Image[] along = images(source.y(), microphone.y(), depthM, paths);
        Image[] above = images(source.z(), microphone.z(), heightM, paths);
        double squaredReach = paths.reachM * paths.reachM;
        for (Image x : across) {
            for (Image y : along) {
                double inPlane = x.squaredOffset + y.squaredOffset;
                for (int index = 0; inPlane < squaredReach && index < above.length; index++) {
                    Image z = above[index];
                    double squared = inPlane + z.squaredOffset;
                    if (squared < squaredReach && x.walls + y.walls + z.walls >= paths.fewestWalls) {
                        double distance = Math.sqrt(squared);
                        double position = distance * stepsPerMetre + LEAD_FRAMES * oversampling;
                        addArrival(fine, position, oversampling * x.gain * y.gain * z.gain / distance);
                    }
                }
            }
        }
        return Resampling.convert(fine, oversampling, 1);
    }

    /** The length of the path from the image that lies so many rooms away along each axis. */
    double pathM(Point source, Point microphone, int across, int along, int above) {
        double x = mirrored(source.x(), widthM, across) - microphone.x();
        double y = mirrored(source.y(), depthM, along) - microphone.y();
        double z = mirrored(source.z(), heightM, above) - microphone.z();
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double mirrored(double source, double side, int walls) {
        return walls * side + (walls % 2 == 0 ? source : side - source);
    }

    private static void addArrival(float[] grid, double position, double gain) {
        int before = (int) position;
        grid[before] += (float) (gain * (before + 1 - position));
        grid[before + 1] += (float) (gain * (position - before));
    }

    /** The mirror images along one axis. */
    private static Image[] images(double source, double microphone, double side, Paths paths) {
        List<Image> images = new ArrayList<>();
        int most = paths.reflection == 0 ? 0 : (int) (paths.reachM / side) + 1;
        for (int walls = -most; walls <= most; walls++) {
            double offset = mirrored(source, side, walls) - microphone;
            images.add(new Image(offset * offset, Math.pow(paths.reflection, Math.abs(walls)), Math.abs(walls)));
        }
        return images.toArray(Image[]::new);
    }

    /**
     * The walls' reflection coefficient. Sabine's and Eyring's formulas assume a diffuse field, and the images of a box
     * decay more slowly than that; so this solves for the images' own decay from 5 to 25 dB down. It is negative, so
     * that the arrivals do not pile up at 0 Hz.
     */
    double reflection() {
        double slopePerMetre = 3 * (decayDistance(25) - decayDistance(5)) / (SPEED_OF_SOUND * reverberationSeconds);
        return -Math.exp(-slopePerMetre / 2);
    }

    /** How far sound travels until the energy still to come has fallen so far, if each wall left 1/e of it. */
    private double decayDistance(double decibels) {
        double target = energyAfter(0) * Math.pow(10, -decibels / 10);
        double low = 0;
        double high = 20 * (widthM + depthM + heightM);
        while (high - low > 0.001) {
            double middle = (low + high) / 2;
            if (energyAfter(middle) > target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Schroeder's integral, summed over an octant of directions. */
    private double energyAfter(double distanceM) {
        double sum = 0;
        for (int ring = 0; ring < DIRECTIONS; ring++) {
            double up = (ring + 0.5) / DIRECTIONS;
            for (int spoke = 0; spoke < DIRECTIONS; spoke++) {
                double angle = Math.PI / 2 * (spoke + 0.5) / DIRECTIONS;
                double wallsPerMetre =
                        Math.sqrt(1 - up * up) * (Math.cos(angle) / widthM + Math.sin(angle) / depthM) + up / heightM;
                sum += Math.exp(-wallsPerMetre * distanceM) / wallsPerMetre;
            }
        }
        return sum;
    }

    private Point farCorner() {
        return new Point(widthM, depthM, heightM);
    }

    void requireApartInside(Point source, Point microphone) {
        requireInside(source);
        requireInside(microphone);
        if (source.distanceTo(microphone) < 0.01) {
            throw new IllegalArgumentException("the source at " + source + " touches a microphone");
        }
    }

    private void requireInside(Point point) {
        boolean inside = Math.min(point.x(), Math.min(point.y(), point.z())) > 0
                && point.x() < widthM
                && point.y() < depthM
                && point.z() < heightM;
        if (!inside) {
            throw new IllegalArgumentException(point + " is outside " + this);
        }
    }

    /** Which paths a response holds, and on how fine a grid their arrivals are laid. */
    record Paths(double reflection, int fewestWalls, double reachM, int oversampling) {}

    private record Image(double squaredOffset, double gain, int walls) {}
}
