package org.hearken.latency.devices;

/**
 * The sine that fits a block best, in amplitude, phase and frequency, as a distortion meter finds it.
 *
 * @param phase at the block's first sample
 * @param residualDb the power of all else, against the sine's
 */
record SineFit(double amplitude, double phase, double residualDb) {
    /** @param step the frequency to start from, in radians a sample; it must be nearly right */
    static SineFit of(float[] block, double step) {
        int half = block.length / 2;
        double[] early = project(block, 0, half, step);
        double[] late = project(block, half, block.length, step);
        double turn = Math.atan2(late[1], late[0]) - Math.atan2(early[1], early[0]);
        double[] whole = project(block, 0, block.length, step + Math.IEEEremainder(turn, 2 * Math.PI) / half);
        return new SineFit(Math.hypot(whole[0], whole[1]), Math.atan2(whole[1], whole[0]), 10 * Math.log10(whole[2]));
    }

    /** Least squares over a range: the weights of the sine and the cosine, and the share of power left over. */
    private static double[] project(float[] block, int from, int to, double step) {
        double turnCos = Math.cos(step);
        double turnSin = Math.sin(step);
        double sin = Math.sin(step * from);
        double cos = Math.cos(step * from);
        double sinSin = 0;
        double sinCos = 0;
        double onSin = 0;
        double onCos = 0;
        double energy = 0;
        for (int i = from; i < to; i++) {
            sinSin += sin * sin;
            sinCos += sin * cos;
            onSin += block[i] * sin;
            onCos += block[i] * cos;
            energy += (double) block[i] * block[i];
            double next = sin * turnCos + cos * turnSin;
            cos = cos * turnCos - sin * turnSin;
            sin = next;
        }
        double cosCos = to - from - sinSin;
        double determinant = sinSin * cosCos - sinCos * sinCos;
        double a = (onSin * cosCos - onCos * sinCos) / determinant;
        double b = (onCos * sinSin - onSin * sinCos) / determinant;
        double explained = a * onSin + b * onCos;
        return new double[] {a, b, Math.max(1e-15, energy / explained - 1)};
    }
}
