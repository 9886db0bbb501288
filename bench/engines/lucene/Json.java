import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what the benchmark sends: compact JSON of objects, arrays, strings and whole numbers. The JDK has no reader. */
final class Json {
  private final String text;
  private int at;

  private Json(String text) {
    this.text = text;
  }

  static Map<?, ?> parse(String text) {
    return (Map<?, ?>) new Json(text).value();
  }

  private Object value() {
    if (skip('"')) return string();
    if (skip('{')) {
      Map<Object, Object> object = new HashMap<>();
      for (; !skip('}'); skip(',')) {
        Object key = value();
        skip(':');
        object.put(key, value());
      }
      return object;
    }
    if (skip('[')) {
      List<Object> array = new ArrayList<>();
      for (; !skip(']'); skip(',')) array.add(value());
      return array;
    }
    int start = at;
    while (Character.isDigit(text.charAt(at))) at++;
    return Integer.parseInt(text, start, at, 10);
  }

  private String string() {
    StringBuilder result = new StringBuilder();
    while (true) {
      int start = at;
      while (text.charAt(at) != '"' && text.charAt(at) != '\\') at++;
      result.append(text, start, at);
      if (text.charAt(at++) == '"') return result.toString();
      char escape = text.charAt(at++);
      if (escape == 'u') result.append((char) Integer.parseInt(text, at, at += 4, 16));
      else result.append("\"\\\b\f\n\r\t".charAt("\"\\bfnrt".indexOf(escape)));
    }
  }

  private boolean skip(char expected) {
    if (text.charAt(at) != expected) return false;
    at++;
    return true;
  }
}
