import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;

/** Lucene behind the JDK's HTTP server. Its argument is the folder of the indexes. */
public final class LuceneServer {
  private static final Map<String, Index> indexes = new HashMap<>();
  private static Path folder;

  public static void main(String[] arguments) throws IOException {
    folder = Path.of(arguments[0]);
    var address = new InetSocketAddress("127.0.0.1", Integer.parseInt(System.getenv("PORT")));
    HttpServer server = HttpServer.create(address, 0);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext("/ready", exchange -> send(exchange, 200, "true"));
    server.createContext("/", exchange -> {
      try {
        String[] path = exchange.getRequestURI().getPath().split("/");
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        send(exchange, 200, act(index(path[1]), path[2], body).toString());
      } catch (Exception error) {
        error.printStackTrace();
        send(exchange, 500, error.toString());
      }
    });
    server.start();
  }

  private static synchronized Index index(String name) throws IOException {
    if (!indexes.containsKey(name)) indexes.put(name, new Index(folder.resolve(name)));
    return indexes.get(name);
  }

  private static Object act(Index index, String action, String body) throws IOException {
    return switch (action) {
      case "create" -> index.clear();
      case "write" -> index.write(body);
      case "commit" -> index.commit();
      case "size" -> index.size();
      case "storage" -> index.storage();
      case "search" -> index.search(Json.parse(body));
      case "count" -> index.count(Json.parse(body));
      default -> throw new IllegalArgumentException(action);
    };
  }

  private static void send(HttpExchange exchange, int status, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(status, bytes.length);
    try (var output = exchange.getResponseBody()) {
      output.write(bytes);
    }
  }
}
