drivebridge.jar contains these libraries, except commons-daemon, whose program is bin/prunsrv.exe.
Each is listed with its licences and its home, where its source is. The folders beside this file
hold the licence and notice files that their jars carry.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
<#list library.licenses as licence>
    ${licence.name!""} ${licence.url!""}
</#list>
    ${library.url!""}
</#list>
