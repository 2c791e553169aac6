package org.hearken.app.internal.cli;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;

/** JSON as every command writes it. Safe from any thread. */
public final class Json {
    private static final JsonSerializer<Number> FINITE_OR_NULL = (number, type, context) ->
            Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .registerTypeAdapter(Double.class, FINITE_OR_NULL)
            .registerTypeAdapter(double.class, FINITE_OR_NULL)
            .registerTypeAdapter(Float.class, FINITE_OR_NULL)
            .registerTypeAdapter(float.class, FINITE_OR_NULL)
            .create();

    private Json() {}

    /** Maps, lists, arrays, records (their names in snake case), text and numbers; NaN and infinity become null. */
    public static String of(Object value) {
        return GSON.toJson(value);
    }
}
