package io.github.jlockdep.core.internal.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of a JSON object by their types. The caller adds file and line to a complaint. */
final class Fields {
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  private final JsonObject object;

  private Fields(JsonObject object) {
    this.object = object;
  }

  /** Null unless the text is exactly one JSON object. */
  static @Nullable Fields parse(String text) {
    try {
      return STRICT.fromJson(text, JsonElement.class) instanceof JsonObject object
          ? new Fields(object)
          : null;
    } catch (JsonParseException notJson) {
      return null;
    }
  }

  static ReportException damaged(String why) {
    return new ReportException("damaged line: " + why);
  }

  String text(String name) throws ReportException {
    return asText(name, object.get(name));
  }

  String text(String name, String otherwise) throws ReportException {
    return has(name) ? text(name) : otherwise;
  }

  @Nullable String optionalText(String name) throws ReportException {
    return has(name) ? text(name) : null;
  }

  long number(String name) throws ReportException {
    return asNumber(name, object.get(name));
  }

  /** False if it is absent. */
  boolean flag(String name) throws ReportException {
    if (object.get(name) instanceof JsonPrimitive value && value.isBoolean()) {
      return value.getAsBoolean();
    }
    if (has(name)) {
      throw damaged("'" + name + "' must be true or false");
    }
    return false;
  }

  <T> T choice(String name, T[] values, Function<T, String> label) throws ReportException {
    String text = text(name);
    for (T value : values) {
      if (label.apply(value).equals(text)) {
        return value;
      }
    }
    throw new ReportException(
        "unknown " + name + " '" + text + "': the line is damaged, or from a newer jlockdep");
  }

  /** Empty if it is absent. */
  List<JsonElement> list(String name) throws ReportException {
    if (!has(name)) {
      return List.of();
    }
    if (!object.get(name).isJsonArray()) {
      throw damaged("'" + name + "' must be an array");
    }
    return object.getAsJsonArray(name).asList();
  }

  List<Fields> objects(String name) throws ReportException {
    List<Fields> objects = new ArrayList<>();
    for (JsonElement element : list(name)) {
      if (!(element instanceof JsonObject member)) {
        throw damaged("'" + name + "' must hold objects");
      }
      objects.add(new Fields(member));
    }
    return objects;
  }

  boolean has(String name) {
    JsonElement value = object.get(name);
    return value != null && !value.isJsonNull();
  }

  static String asText(String name, @Nullable JsonElement element) throws ReportException {
    if (element instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw damaged("'" + name + "' is missing or is not text");
  }

  static long asNumber(String name, @Nullable JsonElement element) throws ReportException {
    if (element instanceof JsonPrimitive value && value.isNumber()) {
      try {
        return Long.parseLong(value.getAsString());
      } catch (NumberFormatException ignored) {
        // A fraction gets the same complaint as text does.
      }
    }
    throw damaged("'" + name + "' is missing or is not a whole number");
  }
}
