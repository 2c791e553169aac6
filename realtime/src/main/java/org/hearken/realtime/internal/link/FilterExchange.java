package org.hearken.realtime.internal.link;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Hands filters from the learner to the audio thread without locks or allocation. Four are enough: the audio thread
 * holds two while it fades, one is on offer, and one is being written. Publishing happens before taking, and
 * releasing before claiming.
 */
public final class FilterExchange {
    private final Filter[] pool = new Filter[4];
    private final AtomicReference<@Nullable Filter> offered = new AtomicReference<>();

    public FilterExchange(Layout layout) {
        Arrays.setAll(pool, index -> new Filter(layout));
    }

    /** Learner: a filter that nobody else holds, with stale contents. */
    public Filter claim() {
        for (Filter filter : pool) {
            if (filter.claimed.compareAndSet(false, true)) {
                return filter;
            }
        }
        throw new IllegalStateException("a filter was never released");
    }

    /** Learner: offers a claimed filter, in place of any that was not taken. */
    public void publish(Filter filter) {
        Filter stale = offered.getAndSet(filter);
        if (stale != null) {
            release(stale);
        }
    }

    /** Audio thread: takes the filter on offer, if its time has come. */
    public @Nullable Filter take(long position) {
        Filter filter = offered.get();
        return filter != null && filter.effectiveFrom <= position && offered.compareAndSet(filter, null)
                ? filter
                : null;
    }

    /** Gives back a filter that is no longer read. */
    public void release(Filter filter) {
        filter.claimed.set(false);
    }
}
