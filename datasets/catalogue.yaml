# The graphs that the four papers name, and smaller graphs of the same families. docs/datasets.md explains the keys.
#
# url_status is `seen` if the first address appears in a public source, and `unconfirmed` if it only follows its
# collection's pattern. No address here has been downloaded by this project. An address that is pinned to a commit has
# the hash of that commit's file. For any other, each machine records a hash at its first fetch.
# The size of a paper's graph is as the paper prints it.
version: 1
credits:
  SuiteSparse: The SuiteSparse Matrix Collection (Davis and Hu), whose files name each matrix's authors
  KONECT: KONECT, the Koblenz Network Collection (Kunegis), whose archives name each network's authors
  SNAP: The Stanford Large Network Dataset Collection (Leskovec and Krevl)
  KAIST: Kwak, Lee, Park and Moon, at KAIST
  DIMACS9: The 9th DIMACS Implementation Challenge, on shortest paths
  generated: Generated on this machine
  unidentified: The paper does not say which graph this is
datasets:
  # Besta et al., Table 5. It gives a Kronecker graph's edges as about 48 for each vertex.
  # The values in the kron_g500 files count how often the generator drew an edge, and are not weights.
  - name: kron_g500-logn16
    aliases: [Kronecker K16]
    papers: [substream]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/kron_g500-logn16.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/kron_g500-logn16.tar.gz
    url_status: seen
    weights: uniform
    format: matrix-market
    vertices: 65536
    edges: ~3145728
  - name: kron_g500-logn17
    aliases: [Kronecker K17]
    papers: [substream]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/kron_g500-logn17.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/kron_g500-logn17.tar.gz
    url_status: seen
    weights: uniform
    format: matrix-market
    vertices: 131072
    edges: ~6291456
  - name: kron_g500-logn18
    aliases: [Kronecker K18]
    papers: [substream]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/kron_g500-logn18.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/kron_g500-logn18.tar.gz
    url_status: seen
    weights: uniform
    format: matrix-market
    vertices: 262144
    edges: ~12582912
  - name: kron_g500-logn19
    aliases: [Kronecker K19]
    papers: [substream]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/kron_g500-logn19.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/kron_g500-logn19.tar.gz
    url_status: seen
    weights: uniform
    format: matrix-market
    vertices: 524288
    edges: ~25165824
  - name: kron_g500-logn20
    aliases: [Kronecker K20]
    papers: [substream]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/kron_g500-logn20.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/kron_g500-logn20.tar.gz
    url_status: seen
    weights: uniform
    format: matrix-market
    vertices: 1048576
    edges: ~50331648
  - name: kron_g500-logn21
    aliases: [Kronecker K21]
    papers: [substream, bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/kron_g500-logn21.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/kron_g500-logn21.tar.gz
    url_status: seen
    weights: uniform
    format: matrix-market
    vertices: 2097152
    edges: ~100663296
  - name: Gowalla
    papers: [substream]
    collection: KONECT
    credit: Cho, Myers and Leskovec, from KONECT, the Koblenz Network Collection (Kunegis)
    url:
      - http://konect.cc/files/download.tsv.loc-gowalla_edges.tar.bz2
      - url: https://raw.githubusercontent.com/microgravitas/network-corpus/fde56592affbc6e64f433698aaed70307b76a477/networks/gowalla.txt.gz
        sha256: c814a2995ca22b1df1739d626239e8070e84c17c469fa8ce9940b95677895d95
        format: edge-list
        directed: false
    url_status: unconfirmed
    note: The two copies have the same counts, but their ids may differ.
    format: konect
    vertices: 196591
    edges: 950327
  - name: Flickr
    papers: [substream]
    collection: KONECT
    url: http://konect.cc/files/download.tsv.flickr-growth.tar.bz2
    url_status: seen
    format: konect
    vertices: 2302925
    edges: 33140017
  - name: LiveJournal1
    papers: [substream]
    collection: SNAP
    url: https://snap.stanford.edu/data/soc-LiveJournal1.txt.gz
    url_status: seen
    format: edge-list
    vertices: 4847571
    edges: 68993773
  - name: Orkut
    papers: [substream]
    collection: KONECT
    url: http://konect.cc/files/download.tsv.orkut-links.tar.bz2
    url_status: seen
    format: konect
    vertices: 3072441
    edges: 117184899
  - name: Stanford
    papers: [substream]
    collection: KONECT
    url: http://konect.cc/files/download.tsv.web-Stanford.tar.bz2
    url_status: unconfirmed
    format: konect
    vertices: 281903
    edges: 2312497
  - name: Berkeley
    papers: [substream]
    collection: KONECT
    url: http://konect.cc/files/download.tsv.web-BerkStan.tar.bz2
    url_status: unconfirmed
    format: konect
    vertices: 685230
    edges: 7600595
  - name: arXiv-hep-th
    papers: [substream]
    collection: KONECT
    credit: Leskovec, Kleinberg and Faloutsos, and Gehrke, Ginsparg and Kleinberg, from SNAP or KONECT
    url:
      - http://konect.cc/files/download.tsv.cit-HepTh.tar.bz2
      - url: https://raw.githubusercontent.com/Rian-Victor/Grafos-Trabalho-26.1/f8a66b1b91124bc6180cdee98230173f382f7bf5/cit-HepTh.txt.gz
        sha256: 7df944b502bd7b687b0e7e94ba9b0a87f202693254558ae5f8ea45657697eb32
        format: edge-list
    url_status: seen
    format: konect
    vertices: 27770
    edges: 352807

  # Deveci et al., Table 2, which gives no sizes.
  - name: roadNet-CA
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/SNAP/roadNet-CA.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/SNAP/roadNet-CA.tar.gz
    url_status: seen
    format: matrix-market
  - name: delaunay_n23
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/delaunay_n23.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/delaunay_n23.tar.gz
    url_status: seen
    format: matrix-market
  - name: coPapersDBLP
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/coPapersDBLP.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/coPapersDBLP.tar.gz
    url_status: seen
    format: matrix-market
  - name: amazon-2008
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/LAW/amazon-2008.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/LAW/amazon-2008.tar.gz
    url_status: seen
    format: matrix-market
  - name: delaunay_n24
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/delaunay_n24.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/delaunay_n24.tar.gz
    url_status: seen
    format: matrix-market
  - name: as-Skitter
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/SNAP/as-Skitter.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/SNAP/as-Skitter.tar.gz
    url_status: seen
    format: matrix-market
  - name: amazon0505
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/SNAP/amazon0505.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/SNAP/amazon0505.tar.gz
    url_status: seen
    format: matrix-market
  - name: wikipedia-20070206
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/Gleich/wikipedia-20070206.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/Gleich/wikipedia-20070206.tar.gz
    url_status: seen
    format: matrix-market
  - name: Hamrle3
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/Hamrle/Hamrle3.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/Hamrle/Hamrle3.tar.gz
    url_status: seen
    format: matrix-market
  - name: hugetrace-00020
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/hugetrace-00020.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/hugetrace-00020.tar.gz
    url_status: seen
    format: matrix-market
  - name: hugebubbles-00000
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/hugebubbles-00000.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/hugebubbles-00000.tar.gz
    url_status: seen
    format: matrix-market
  - name: wb-edu
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/Gleich/wb-edu.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/Gleich/wb-edu.tar.gz
    url_status: seen
    format: matrix-market
  - name: rgg_n_2_24_s0
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/rgg_n_2_24_s0.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/rgg_n_2_24_s0.tar.gz
    url_status: seen
    format: matrix-market
  - name: patents
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/Pajek/patents.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/Pajek/patents.tar.gz
    url_status: seen
    format: matrix-market
  - name: italy_osm
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/italy_osm.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/italy_osm.tar.gz
    url_status: seen
    format: matrix-market
  - name: soc-LiveJournal1
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/SNAP/soc-LiveJournal1.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/SNAP/soc-LiveJournal1.tar.gz
    url_status: seen
    format: matrix-market
  - name: ljournal-2008
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/LAW/ljournal-2008.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/LAW/ljournal-2008.tar.gz
    url_status: seen
    format: matrix-market
  - name: europe_osm
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/DIMACS10/europe_osm.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/DIMACS10/europe_osm.tar.gz
    url_status: seen
    format: matrix-market
  - name: com-livejournal
    papers: [bipartite]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/SNAP/com-LiveJournal.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/SNAP/com-LiveJournal.tar.gz
    url_status: seen
    format: matrix-market

  # Asiatici and Ienne.
  - name: wiki-Talk
    papers: [moms]
    collection: SNAP
    url: https://snap.stanford.edu/data/wiki-Talk.txt.gz
    url_status: seen
    format: edge-list
    vertices: 2.39M
    edges: 5.02M
  - name: dbpedia-link
    papers: [moms]
    collection: KONECT
    url: http://konect.cc/files/download.tsv.dbpedia-link.tar.bz2
    url_status: seen
    format: konect
    vertices: 18.3M
    edges: 172M
  - name: uk-2005
    papers: [moms]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/LAW/uk-2005.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/LAW/uk-2005.tar.gz
    url_status: seen
    format: matrix-market
    vertices: 39.5M
    edges: 936M
  - name: it-2004
    papers: [moms]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/LAW/it-2004.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/LAW/it-2004.tar.gz
    url_status: seen
    format: matrix-market
    vertices: 41.3M
    edges: 1.15B
  - name: sk-2005
    papers: [moms]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/LAW/sk-2005.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/LAW/sk-2005.tar.gz
    url_status: seen
    format: matrix-market
    vertices: 50.6M
    edges: 1.95B
  - name: twitter_mpi
    papers: [moms]
    collection: KONECT
    url: http://konect.cc/files/download.tsv.twitter_mpi.tar.bz2
    url_status: seen
    format: konect
    vertices: 52.6M
    edges: 1.96B
  - name: twitter_rv
    papers: [moms]
    collection: KAIST
    parts:
      - https://github.com/ANLAB-KAIST/traces/releases/download/twitter_rv.net/twitter_rv.net.00.gz
      - https://github.com/ANLAB-KAIST/traces/releases/download/twitter_rv.net/twitter_rv.net.01.gz
      - https://github.com/ANLAB-KAIST/traces/releases/download/twitter_rv.net/twitter_rv.net.02.gz
      - https://github.com/ANLAB-KAIST/traces/releases/download/twitter_rv.net/twitter_rv.net.03.gz
    url_status: seen
    format: edge-list
    vertices: 61.6M
    edges: 1.47B
  - name: com-friendster
    papers: [moms]
    collection: SNAP
    url: https://snap.stanford.edu/data/bigdata/communities/com-friendster.ungraph.txt.gz
    url_status: seen
    format: edge-list
    vertices: 65.6M
    edges: 1.81B
  - name: webbase-2001
    papers: [moms]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/LAW/webbase-2001.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/LAW/webbase-2001.tar.gz
    url_status: seen
    format: matrix-market
    vertices: 118M
    edges: 1.02B
  - name: RMAT-24
    papers: [moms]
    collection: generated
    generator: rmat:24
    note: The paper does not give its RMAT parameters.
    vertices: 16.8M
    edges: 268M
  - name: RMAT-25
    papers: [moms]
    collection: generated
    generator: rmat:25
    note: The paper does not give its RMAT parameters.
    vertices: 33.6M
    edges: 537M
  - name: RMAT-26
    papers: [moms]
    collection: generated
    generator: rmat:26
    note: The paper does not give its RMAT parameters.
    vertices: 67.1M
    edges: 1.07B

  # Processor-assisted traversal, whose text gives no sizes.
  - name: RMAT-16
    papers: [traversal]
    collection: generated
    note: The text does not give its size or its parameters, so no generator stands in for it.
  - name: RMAT-sparse
    papers: [traversal]
    collection: generated
    note: The text does not give its size or its parameters, so no generator stands in for it.
  - name: USA-east
    papers: [traversal]
    collection: DIMACS9
    url: http://www.diag.uniroma1.it/challenge9/data/USA-road-d/USA-road-d.E.gr.gz
    url_status: seen
    format: dimacs9
  - name: RGG
    papers: [traversal]
    collection: unidentified
  - name: cond-mat
    papers: [traversal]
    collection: unidentified
  - name: circuit
    papers: [traversal]
    collection: unidentified
  - name: Linux_call
    papers: [traversal]
    collection: SuiteSparse
    url:
      - https://sparse.tamu.edu/MM/Sorensen/Linux_call_graph.tar.gz
      - http://sparse-files.engr.tamu.edu/MM/Sorensen/Linux_call_graph.tar.gz
    url_status: seen
    format: matrix-market

  # Real graphs of the papers' families that are small enough to simulate, for the scale `real`. No paper uses them.
  - name: cnr-2000
    collection: LAW
    credit: Boldi and Vigna, at the Laboratory for Web Algorithmics
    url:
      - url: https://raw.githubusercontent.com/vigna/webgraph-rs/67b106085b064003f127fe43090b737e86dabefa/data/cnr-2000.graph
        sha256: ea2b11787a3baca4533bdbe9124720c7fed2c698ba8ce289c7c1a84fae4986fa
        with:
          url: https://raw.githubusercontent.com/vigna/webgraph-rs/67b106085b064003f127fe43090b737e86dabefa/data/cnr-2000.properties
          sha256: 0852d952c16abcef0f838747b820a669703be5b53d78977185aaa9fa9877a946
    url_status: unconfirmed
    format: webgraph
    vertices: 325557
    edges: 3216152
    note: A web crawl, from the collection that the MOMS paper's crawls come from.
  - name: USA-road-NY
    aliases: [NY]
    collection: DIMACS9
    credit: The 9th DIMACS Implementation Challenge, from the US Census's TIGER data, converted by Ben Strasser
    url:
      - url: https://raw.githubusercontent.com/ben-strasser/road-graphs-pace16/d65496ca1e6a99e3fb782af04ef706b7f39ce876/NY.gr.xz
        sha256: 12fe28df6045ea94f84af244a37f6e47eec1909e89f0c5571a928b53f374a9b1
    url_status: unconfirmed
    format: pace
    vertices: 264346
    edges: 365050
    note: The roads of New York, of the same family as USA-east. This copy has no lengths.
  - name: USA-road-FLA
    aliases: [FLA]
    collection: DIMACS9
    credit: The 9th DIMACS Implementation Challenge, from the US Census's TIGER data, converted by Ben Strasser
    url:
      - url: https://raw.githubusercontent.com/ben-strasser/road-graphs-pace16/d65496ca1e6a99e3fb782af04ef706b7f39ce876/FLA.gr.xz
        sha256: 9ec88b60ca5cdb4e31c128cb3bb0559ac3b34164f50704621f03b326eeb48bee
    url_status: unconfirmed
    format: pace
    vertices: 1070376
    edges: 1343951
    note: The roads of Florida, of the same family as USA-east. This copy has no lengths.
  - name: delaunay_n15
    collection: DIMACS10
    credit: Holtgrewe, Sanders and Schulz, from the 10th DIMACS Implementation Challenge
    url:
      - url: https://raw.githubusercontent.com/KaHIP/KaHIP/5935f349f65f1788a9b68fcf6d853e698d86956d/examples/delaunay_n15.graph
        sha256: ae5f9f3449dac27285d45b7256e4950ba0e06d2ccf4719381c4aa4f338cd7489
    url_status: unconfirmed
    format: metis
    vertices: 32768
    edges: 98274
    note: A small member of the family of delaunay_n23.
  - name: rgg_n_2_15_s0
    collection: DIMACS10
    credit: Holtgrewe, Sanders and Schulz, from the 10th DIMACS Implementation Challenge
    url:
      - url: https://raw.githubusercontent.com/KaHIP/KaHIP/5935f349f65f1788a9b68fcf6d853e698d86956d/examples/rgg_n_2_15_s0.graph
        sha256: 60bd75703d101baaf6f48699d88c205b64e7e558ee689ca41ef11bc59a2c4813
    url_status: unconfirmed
    format: metis
    vertices: 32768
    edges: 160240
    note: A small member of the family of rgg_n_2_24_s0.
  - name: ca-CondMat
    collection: SNAP
    credit: Leskovec, Kleinberg and Faloutsos, from SNAP
    url:
      - url: https://raw.githubusercontent.com/taylorkrn/new_katz_parameter/874bb6535642c89330dfa89f17db2c5a50619226/data/CA-CondMat.txt
        sha256: 70ace92a6f7f29625d28bbc376a21c32eb10063071f485bd4936aa5348ec4eaf
    url_status: unconfirmed
    format: edge-list
    vertices: 23133
    edges: 186936
    note: Co-authors in arXiv's cond-mat. The traversal thesis does not say which version its cond-mat is.
  - name: wiki-Vote
    collection: SNAP
    credit: Leskovec, Huttenlocher and Kleinberg, from SNAP
    url:
      - url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/wiki-Vote.txt
        sha256: d2afbedf262126f820c6b3dd9f39a6d68e6f5ea839c0508297032ca77578b28a
    url_status: unconfirmed
    format: edge-list
    vertices: 7115
    edges: 103689
    note: Votes for Wikipedia's administrators.
  - name: rajat01
    collection: SuiteSparse
    credit: Rajat, edited by T. Davis, from the SuiteSparse Matrix Collection (CC BY 4.0)
    url:
      - url: https://raw.githubusercontent.com/DrTimothyAldenDavis/SuiteSparse/038d6635096409538260f71986a8ab4a42e0514e/ParU/Matrix/rajat01.mtx
        sha256: 7da591717850608c30c9876b317e636bdea9a2d463d8f5ba66ca541dbc98565e
    url_status: unconfirmed
    format: matrix-market
    vertices: 6833
    edges: 43250
    note: A circuit. The traversal thesis does not say which circuit it uses.
  - name: rajat19
    collection: SuiteSparse
    credit: Rajat, edited by T. Davis, from the SuiteSparse Matrix Collection (CC BY 4.0)
    url:
      - url: https://raw.githubusercontent.com/DrTimothyAldenDavis/SuiteSparse/038d6635096409538260f71986a8ab4a42e0514e/ParU/Matrix/rajat19.mtx
        sha256: 8703306eee7ad077a3ebf689538978db247e360b5caf198b1a18cd3fa5814749
    url_status: unconfirmed
    weights: uniform
    format: matrix-market
    vertices: 1157
    edges: 5399
    note: A smaller circuit. Its values are not weights.

  # No kernel was tuned on these. The specs peers-unseen and gap-unseen use them.
  - name: astro-ph
    collection: DIMACS10
    credit: Newman, from the 10th DIMACS Implementation Challenge
    url:
      - url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/astro-ph.graph
        sha256: 9bdcb492bd1c42cadf3485bd629d4335e5d72ecada8df012a2aa1d10fa447232
    url_status: unconfirmed
    format: metis
    vertices: 16706
    edges: 121251
    note: Co-authors in arXiv's astro-ph.
  - name: wing
    collection: DIMACS10
    credit: Walshaw's Graph Partitioning Archive, from the 10th DIMACS Implementation Challenge
    url:
      - url: https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/wing.graph
        sha256: 72cbca11a17a2231ae9c0a7c5faed8701a361d8800e954717a767cbdbc3be45c
    url_status: unconfirmed
    format: metis
    vertices: 62032
    edges: 121544
    note: A finite-element mesh.
  - name: p2p-Gnutella31
    collection: SNAP
    credit: Ripeanu, Foster and Iamnitchi, from SNAP
    url:
      - url: https://raw.githubusercontent.com/DavidHulsman/groep27-HITS/dfbf530853ee75d2da199de00dd83d2d4b0b63fb/p2p-Gnutella31.txt
        sha256: 811846e1211120bd3d0e3b70d00d3f2f02d2552ff9e907245c9e42764207baa2
    url_status: unconfirmed
    format: edge-list
    vertices: 62586
    edges: 147892
    note: A peer-to-peer network.
