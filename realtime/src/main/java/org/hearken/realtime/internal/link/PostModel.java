package org.hearken.realtime.internal.link;

/** What the post-filter needs to know of the sound that a {@link Filter} was made for. */
public final class PostModel {
    /** How the voice divides between what the filter keeps and what it removes, in the {@link PostBands}. */
    public final Split voice;

    /** The same for all the noise. */
    public final Split noise;

    /** The same two in the {@link FineBins}. */
    public final Split fineVoice;

    public final Split fineNoise;

    /** The share of the noise that comes and goes. */
    public float passingShare;

    /** Whether two voices that are kept go on at once, so that the harmonics of one lie in the other's gaps. */
    public boolean overlapping;

    public PostModel(Layout layout) {
        int bands = new PostBands(layout).count();
        int bins = FineBins.of(layout).count();
        voice = new Split(bands);
        noise = new Split(bands);
        fineVoice = new Split(bins);
        fineNoise = new Split(bins);
    }
}
