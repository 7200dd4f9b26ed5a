<!-- The Elasticsearch classes, which go into the plugin zip beside the library jar. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>elasticsearch</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory/>
      <includes>
        <include>org/substringcomplexity/elasticsearch/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
