<% var course = lum_xpath.getMaps("//data/row")[0]; if (course) { %>
  <article class="text">
    <p class="area"><%= course.areaId %></p>
    <h1><%= course.title %></h1>
    <p><%= course.summary %></p>
    <% print(course.content || ""); %>
  </article>
<% } %>
