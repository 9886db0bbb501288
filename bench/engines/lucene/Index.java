import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.facet.FacetResult;
import org.apache.lucene.facet.FacetsCollector;
import org.apache.lucene.facet.FacetsConfig;
import org.apache.lucene.facet.sortedset.DefaultSortedSetDocValuesReaderState;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesFacetCounts;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesFacetField;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesReaderState;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiCollector;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocsCollector;
import org.apache.lucene.search.TopFieldCollector;
import org.apache.lucene.search.TopScoreDocCollector;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/** One collection of documents. Like Glossa, it answers a write once that is durable and searchable. */
final class Index {
  private static final int PAGE = 10;
  private static final Sort LARGEST_FIRST = new Sort(new SortField("size", SortField.Type.INT, true));
  private static final FacetsConfig FACETS = new FacetsConfig();

  private final Directory directory;
  private final IndexWriter writer;
  private final SearcherManager searchers;
  private SortedSetDocValuesReaderState facetState;

  Index(Path folder) throws IOException {
    directory = new MMapDirectory(folder);
    // Without compound files, stored documents can be told from the index, and are written once.
    var merges = new TieredMergePolicy();
    merges.setNoCFSRatio(0);
    var config = new IndexWriterConfig(Queries.ANALYZER).setRAMBufferSizeMB(128).setUseCompoundFile(false);
    writer = new IndexWriter(directory, config.setMergePolicy(merges));
    searchers = new SearcherManager(writer, null);
  }

  long clear() throws IOException {
    writer.deleteAll();
    return commit();
  }

  long write(String jsonl) throws IOException {
    for (String line : jsonl.split("\n")) {
      Map<?, ?> source = Json.parse(line);
      Map<?, ?> fields = (Map<?, ?>) source.get("fields");
      String id = (String) source.get("id");
      String category = (String) fields.get("category");
      int size = (Integer) fields.get("size");
      Object language = source.get("language");
      if (language == null) language = Detector.languageOf(fields.get("title") + "\n" + fields.get("body"));
      var document = new Document();
      document.add(new StringField("id", id, Store.NO));
      document.add(new StoredField("source", line));
      for (String name : Queries.TEXT_FIELDS) {
        document.add(new TextField(name + "." + language, (String) fields.get(name), Store.NO));
      }
      document.add(new StringField("category", category, Store.NO));
      document.add(new SortedSetDocValuesFacetField("category", category));
      document.add(new IntPoint("size", size));
      document.add(new NumericDocValuesField("size", size));
      writer.updateDocument(new Term("id", id), FACETS.build(document));
    }
    return commit();
  }

  long commit() throws IOException {
    long sequence = writer.commit();
    searchers.maybeRefreshBlocking();
    return sequence;
  }

  int size() {
    return writer.getDocStats().numDocs;
  }

  String storage() throws IOException {
    long index = 0;
    long documents = 0;
    for (String file : directory.listAll()) {
      if (file.matches(".*\\.fd[tmx]")) documents += directory.fileLength(file);
      else index += directory.fileLength(file);
    }
    int segments = read(searcher -> searcher.getIndexReader().leaves().size());
    return "{\"index\":" + index + ",\"documents\":" + documents + ",\"segments\":" + segments + "}";
  }

  int count(Map<?, ?> request) throws IOException {
    return read(searcher -> searcher.count(Queries.build(request)));
  }

  String search(Map<?, ?> request) throws IOException {
    return read(searcher -> {
      Object kind = request.get("kind");
      // Counting no further than the page lets Lucene skip blocks from the start.
      TopDocsCollector<?> top = kind.equals("sorted")
          ? TopFieldCollector.create(LARGEST_FIRST, PAGE, PAGE)
          : TopScoreDocCollector.create(PAGE, PAGE);
      FacetsCollector matches = kind.equals("faceted") ? new FacetsCollector() : null;
      searcher.search(Queries.build(request), MultiCollector.wrap(top, matches));
      var hits = new StringJoiner(",", "[", "]");
      for (ScoreDoc hit : top.topDocs().scoreDocs) {
        float score = Float.isNaN(hit.score) ? 0 : hit.score;
        hits.add("{\"score\":" + score + "," + searcher.doc(hit.doc).get("source").substring(1));
      }
      return "{\"hits\":" + hits + (matches == null ? "" : ",\"facet\":" + facet(searcher, matches)) + "}";
    });
  }

  private String facet(IndexSearcher searcher, FacetsCollector matches) throws IOException {
    FacetResult result = new SortedSetDocValuesFacetCounts(facetState(searcher), matches).getTopChildren(PAGE, "category");
    var values = new StringJoiner(",", "[", "]");
    if (result != null) {
      for (var value : result.labelValues) values.add("{\"value\":\"" + value.label + "\",\"count\":" + value.value + "}");
    }
    return values.toString();
  }

  private synchronized SortedSetDocValuesReaderState facetState(IndexSearcher searcher) throws IOException {
    if (facetState == null || facetState.getReader() != searcher.getIndexReader()) {
      facetState = new DefaultSortedSetDocValuesReaderState(searcher.getIndexReader());
    }
    return facetState;
  }

  private interface Reading<T> {
    T from(IndexSearcher searcher) throws IOException;
  }

  private <T> T read(Reading<T> reading) throws IOException {
    IndexSearcher searcher = searchers.acquire();
    try {
      return reading.from(searcher);
    } finally {
      searchers.release(searcher);
    }
  }
}
